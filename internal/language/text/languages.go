package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/blevesearch/snowballstem"
	"github.com/blevesearch/snowballstem/arabic"
	"github.com/blevesearch/snowballstem/danish"
	"github.com/blevesearch/snowballstem/dutch"
	"github.com/blevesearch/snowballstem/finnish"
	"github.com/blevesearch/snowballstem/french"
	"github.com/blevesearch/snowballstem/german"
	"github.com/blevesearch/snowballstem/hungarian"
	"github.com/blevesearch/snowballstem/irish"
	"github.com/blevesearch/snowballstem/italian"
	"github.com/blevesearch/snowballstem/norwegian"
	"github.com/blevesearch/snowballstem/portuguese"
	"github.com/blevesearch/snowballstem/romanian"
	"github.com/blevesearch/snowballstem/russian"
	"github.com/blevesearch/snowballstem/spanish"
	"github.com/blevesearch/snowballstem/swedish"
	"github.com/blevesearch/snowballstem/tamil"
	"github.com/blevesearch/snowballstem/turkish"
	"golang.org/x/text/unicode/norm"
)

// Language is what the reading of names knows of a language.
type Language struct {
	Tag string
	// HeadFirst says that a noun comes before its modifiers, as in "site archéologique".
	HeadFirst bool

	stem          func(*snowballstem.Env) bool
	functionWords map[string]bool
	// genders has the pairs of last vowels that make two nouns of one stem, as "puerto" and "puerta" are.
	genders []string
	// joints has what may stand between the parts of a compound, if those are written as one word.
	joints []string
}

// English also stands in for the languages of which nothing is known. Base gives its singulars.
var English = &Language{Tag: "en", functionWords: functionWords}

func folded(words string) map[string]bool { return setOf(Normalize(words)) }

// The lists have articles, "and", "or", the plainest prepositions, and "is" and "has". As in English, negations are not in them.
var languages = []*Language{
	English,
	{Tag: "ar", stem: arabic.Stem, HeadFirst: true, functionWords: folded("في من إلى على عن مع و أو")},
	{Tag: "ca", HeadFirst: true, functionWords: folded("el la els les l un una i o de d del dels a al als en per amb és té")},
	{Tag: "cs", functionWords: folded("a nebo v ve na z ze s se k ke o od do pro je jsou má")},
	{Tag: "da", stem: danish.Stem, joints: []string{"", "s", "e"}, functionWords: folded("en et den det de og eller af i på til for fra med om er har")},
	{Tag: "de", stem: german.Stem, joints: []string{"", "s", "es", "n", "en"}, functionWords: folded(`der die das des dem den ein eine einer eines einem einen
		und oder von vom in im an am auf zu zum zur für aus mit bei durch als ist sind wird wurde hat haben`)},
	{Tag: "el", functionWords: folded("ο η το οι τα του της των τον την και σε στο στη στην από για με είναι έχει")},
	{Tag: "es", stem: spanish.Stem, HeadFirst: true, genders: []string{"ao"}, functionWords: folded("el la los las un una y e o u de del a al en por para con es son fue tiene")},
	{Tag: "fi", stem: finnish.Stem, joints: []string{"", "n"}, functionWords: folded("ja tai sekä on ovat")},
	{Tag: "fr", stem: french.Stem, HeadFirst: true, functionWords: folded("le la les l un une et ou de d du des à au aux en dans sur par pour avec est sont été")},
	{Tag: "ga", stem: irish.Stem, HeadFirst: true, functionWords: folded("an na agus ar de do i le")},
	{Tag: "hu", stem: hungarian.Stem, joints: []string{""}, functionWords: folded("a az egy és vagy van")},
	{Tag: "it", stem: italian.Stem, HeadFirst: true, genders: []string{"ao", "ai", "eo"}, functionWords: folded(`il lo la i gli le l un uno una e ed o di d del dello
		della dell dei degli delle a ad al allo alla all ai agli alle da dal dalla in nel nella nei su sul sulla per con sono ha`)},
	{Tag: "ja", functionWords: folded("の")},
	{Tag: "nl", stem: dutch.Stem, joints: []string{"", "s", "en", "e"}, functionWords: folded("de het een en of van in op aan te voor uit met bij door als is zijn wordt heeft")},
	{Tag: "no", stem: norwegian.Stem, joints: []string{"", "s", "e"}, functionWords: folded("en ei et den det de og eller av i på til for fra med om er har")},
	{Tag: "pl", functionWords: folded("i oraz lub w we na z ze o od do dla przez jest są ma")},
	{Tag: "pt", stem: portuguese.Stem, HeadFirst: true, genders: []string{"ao"}, functionWords: folded("o a os as um uma e ou de do da dos das ao aos em no na nos nas por pelo pela para com foi tem")},
	{Tag: "ro", stem: romanian.Stem, HeadFirst: true, functionWords: folded("un o și sau de din a al ale ai în la pe pentru cu este are")},
	{Tag: "ru", stem: russian.Stem, functionWords: folded("и или в во на из с со к о об от для по является имеет")},
	{Tag: "sv", stem: swedish.Stem, joints: []string{"", "s"}, functionWords: folded("en ett den det de och eller av i på till för från med om är har")},
	{Tag: "ta", stem: tamil.Stem},
	{Tag: "tr", stem: turkish.Stem, functionWords: folded("bir ve veya ile için")},
	{Tag: "zh", functionWords: folded("的")},
}

var languagesByTag = func() map[string]*Language {
	byTag := map[string]*Language{}
	for _, l := range languages {
		byTag[l.Tag] = l
	}
	byTag["nb"], byTag["nn"] = byTag["no"], byTag["no"]
	return byTag
}()

// LanguageOf takes a primary subtag in lower case.
func LanguageOf(tag string) *Language {
	if l, known := languagesByTag[tag]; known {
		return l
	}
	return English
}

// IsFunctionWord takes a single letter for one only in lower case and before another word, and so not in "vitamina E".
func (l *Language) IsFunctionWord(t Token) bool {
	if !l.functionWords[string(t.Word)] {
		return false
	}
	first, _ := utf8.DecodeRuneInString(t.Spelling)
	return utf8.RuneCount(t.Word) > 1 || !t.Last && !unicode.IsUpper(first)
}

// stemOf needs the spelling, as Snowball's endings have their accents.
func (l *Language) stemOf(spelling string) string {
	env := snowballstem.NewEnv(norm.NFC.String(strings.ToLower(spelling)))
	l.stem(env)
	return Normalize(env.Current())
}

// GuessLanguage goes by the function words inside some names. It takes a few, and twice as many as there are English ones.
func GuessLanguage(names []string) *Language {
	const least = 3
	counts := make([]int, len(languages))
	for _, name := range names {
		words := strings.Fields(name)
		for at := 1; at < len(words)-1; at++ {
			if word := Normalize(words[at]); words[at] == strings.ToLower(words[at]) && utf8.RuneCountInString(word) > 1 {
				for i, l := range languages {
					if l.functionWords[word] {
						counts[i]++
					}
				}
			}
		}
	}
	// A list of places has its "Rio de Janeiro" in any language.
	if most := slices.Max(counts); most >= max(least, 2*counts[0], len(names)/50) {
		return languages[slices.Index(counts, most)]
	}
	return English
}
