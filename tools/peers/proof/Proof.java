import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.*;
import java.util.stream.Stream;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.functional.parser.OWLFunctionalSyntaxOWLParser;
import org.semanticweb.owlapi.io.*;
import org.semanticweb.owlapi.model.*;

/** Checks the logical part of one proof with the OWL API and HermiT. */
class Proof {
    static final OWLDataFactory factory = OWLManager.getOWLDataFactory();
    final OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
    final Path folder;
    final List<OWLOntology> sources = new ArrayList<>();
    final Set<Object> stated = new HashSet<>();
    final Map<String, OWLAxiom> columns = new HashMap<>();
    final Set<Object> chosen = new HashSet<>();
    final Map<String, Set<String>> groups = new HashMap<>();
    final Map<String, Denial> denials = new HashMap<>();
    final Set<String> chosenColumns = new HashSet<>();
    final OWLOntology ontologies;
    final Reasoner alone;

    /** The column is empty if it is always in force. */
    record Denial(OWLAxiom axiom, String column) {}

    Proof(Path folder, List<String> sourcePaths) throws Exception {
        this.folder = folder;
        for (String path : sourcePaths) {
            var own = OWLManager.createOWLOntologyManager();
            // No import is downloaded: each leads to a file that is not there.
            own.getIRIMappers().add(iri -> IRI.create(folder.resolve("no-import").toUri()));
            var lenient = new OWLOntologyLoaderConfiguration().setMissingImportHandlingStrategy(MissingImportHandlingStrategy.SILENT);
            sources.add(own.loadOntologyFromOntologyDocument(new FileDocumentSource(Path.of(path).toFile()), lenient));
        }
        sources.forEach(source -> stated.addAll(keys(source)));
        for (String[] cells : table("columns.tsv")) {
            if (cells[5].equals("true")) {
                chosenColumns.add(cells[0]);
            }
            if (!cells[7].isEmpty()) {
                columns.put(cells[0], parseAxiom(cells[7]));
                if (cells[5].equals("true")) {
                    chosen.add(key(columns.get(cells[0])));
                }
            }
        }
        for (String[] cells : table("entities.tsv")) {
            groups.put(cells[1], Set.of(cells[4].split(" ")));
        }
        for (String[] cells : table("denials.tsv")) {
            denials.put(cells[0], new Denial(parseAxiom(cells[1]), cells[2]));
        }
        ontologies = read("ontologies.ofn");
        alone = hermit(ontologies);
    }

    void check(List<String> options) throws Exception {
        Set<Object> merged = keys(ontologies);
        merged.stream().filter(a -> !stated.contains(a)).limit(3).forEach(a -> wrong("ontologies.ofn has an axiom that no source states: " + a));
        if (!options.contains("el")) {
            stated.stream().filter(a -> !merged.contains(a)).limit(3).forEach(a -> wrong("ontologies.ofn lacks " + a));
        }
        OWLOntology answer = read("answer.ofn");
        merged.addAll(chosen);
        if (!merged.equals(keys(answer))) {
            wrong("answer.ofn is not the ontologies with the chosen columns");
        }
        for (String[] cells : table("conflicts.tsv")) {
            OWLAxiom violation = parseAxiom(cells[2]);
            Denial denial = denials.get(cells[4]);
            String denier = denial == null ? "" : denial.column;
            if (denial == null ? !counts(violation, options) : !denial.axiom.equals(violation)) {
                wrong(cells[0] + " names no violation");
            } else if (denier.isEmpty() && entails(alone, violation)) {
                wrong(cells[0] + " has a violation that needs no correspondence");
            } else if (!cells[3].isEmpty()) {
                checkConflict(cells[0], read(cells[3]), violation, denier);
            }
        }
        if (options.contains("properties") || options.contains("equivalences") || !denials.isEmpty()) {
            checkFurtherViolations(answer, options);
        }
    }

    void checkConflict(String row, OWLOntology conflict, OWLAxiom violation, String denier) {
        List<String> premises = new ArrayList<>();
        for (OWLAxiom axiom : conflict.getLogicalAxioms()) {
            List<String> labels = axiom.annotations(factory.getRDFSLabel()).map(a -> a.getValue().asLiteral().get().getLiteral()).toList();
            if (labels.isEmpty() && !stated.contains(key(axiom))) {
                wrong(row + " has an axiom that no source states: " + axiom);
                return;
            }
            if (!labels.stream().flatMap(label -> Stream.of(label.split(" "))).allMatch(column -> gives(columns.get(column), axiom))) {
                wrong(row + " has an axiom that its columns do not give: " + axiom);
                return;
            }
            premises.addAll(labels);
        }
        if (!denier.isEmpty() && !premises.contains(denier)) {
            premises.add(denier);
        }
        if (entails(hermit(conflict), violation)) {
            System.out.println("confirmed\t" + row + "\t" + String.join("\t", premises));
        } else {
            wrong(row + " does not entail its violation");
        }
    }

    /** Looks for what a classification of the answer does not show. */
    void checkFurtherViolations(OWLOntology answer, List<String> options) {
        Reasoner reasoner = hermit(answer);
        Stream.of(
            answer.objectPropertiesInSignature().map(p -> empty(factory.getOWLObjectSomeValuesFrom(p, factory.getOWLThing()))),
            answer.dataPropertiesInSignature().map(p -> empty(factory.getOWLDataSomeValuesFrom(p, factory.getTopDatatype()))),
            answer.classesInSignature().filter(reasoner::isSatisfiable).<OWLAxiom>flatMap(
                a -> reasoner.equivalentClasses(a).filter(b -> !b.equals(a)).map(b -> factory.getOWLEquivalentClassesAxiom(a, b))),
            answer.classesInSignature().filter(reasoner::isSatisfiable).<OWLAxiom>flatMap(
                a -> Stream.concat(reasoner.equivalentClasses(a), reasoner.superClasses(a)).map(b -> factory.getOWLSubClassOfAxiom(a, b))))
            .flatMap(axioms -> axioms)
            .filter(violation -> counts(violation, options) && entails(reasoner, violation) && !entails(alone, violation))
            .forEach(violation -> wrong("the answer entails " + violation));
        for (Denial denial : denials.values()) {
            boolean inForce = denial.column.isEmpty() ? !entails(alone, denial.axiom) : chosenColumns.contains(denial.column);
            if (inForce && entails(reasoner, denial.axiom)) {
                wrong("the answer entails the denied " + denial.axiom);
            }
        }
    }

    /** Reports whether an axiom is one that the options forbid correspondences to bring about. */
    boolean counts(OWLAxiom violation, List<String> options) {
        if (violation instanceof OWLEquivalentClassesAxiom pair) {
            return options.contains("equivalences") && areOfOneVocabulary(pair.classExpressions().toList());
        }
        if (violation instanceof OWLSubClassOfAxiom pair && !pair.getSuperClass().isOWLNothing()) {
            return options.contains("subsumptions") && areOfOneVocabulary(List.of(pair.getSubClass(), pair.getSuperClass()))
                && pair.classesInSignature().allMatch(c -> sources.stream().anyMatch(source -> source.containsEntityInSignature(c)));
        }
        return violation instanceof OWLSubClassOfAxiom axiom && axiom.getSuperClass().isOWLNothing() && (axiom.getSubClass().isOWLClass()
            || options.contains("properties") && axiom.getSubClass() instanceof OWLQuantifiedRestriction<?> some && some.getFiller().isTopEntity());
    }

    boolean areOfOneVocabulary(List<OWLClassExpression> pair) {
        List<Set<String>> theirs = pair.stream().filter(c -> c.isOWLClass() && !c.isOWLThing())
            .map(c -> groups.getOrDefault(c.asOWLClass().getIRI().toString(), Set.of())).toList();
        return theirs.size() == 2 && !Collections.disjoint(theirs.get(0), theirs.get(1));
    }

    static OWLAxiom empty(OWLClassExpression c) {
        return factory.getOWLSubClassOfAxiom(c, factory.getOWLNothing());
    }

    static boolean gives(OWLAxiom column, OWLAxiom annotated) {
        OWLAxiom axiom = annotated.getAxiomWithoutAnnotations();
        return axiom.equals(column)
            || column instanceof OWLEquivalentClassesAxiom c && c.asOWLSubClassOfAxioms().contains(axiom)
            || column instanceof OWLEquivalentObjectPropertiesAxiom o && o.asSubObjectPropertyOfAxioms().contains(axiom)
            || column instanceof OWLEquivalentDataPropertiesAxiom d && d.asSubDataPropertyOfAxioms().contains(axiom);
    }

    static boolean entails(Reasoner reasoner, OWLAxiom violation) {
        return !reasoner.isConsistent() || reasoner.isEntailed(violation);
    }

    static Reasoner hermit(OWLOntology ontology) {
        var configuration = new Configuration();
        configuration.ignoreUnsupportedDatatypes = true;
        configuration.throwInconsistentOntologyException = false;
        return new Reasoner(configuration, ontology);
    }

    static Set<Object> keys(OWLOntology ontology) {
        return ontology.logicalAxioms().filter(a -> !a.isOfType(AxiomType.SWRL_RULE)).map(Proof::key).collect(toSet());
    }

    /** Is equal for the same axiom in two files, which number their anonymous individuals differently. */
    static Object key(OWLAxiom annotated) {
        OWLAxiom axiom = annotated.getAxiomWithoutAnnotations();
        return axiom.anonymousIndividuals().findAny().isEmpty() ? axiom : axiom.toString().replaceAll("_:[^ )]+", "_:");
    }

    OWLOntology read(String name) throws Exception {
        return parse(Files.readString(folder.resolve(name)));
    }

    OWLAxiom parseAxiom(String text) throws Exception {
        return parse("Ontology(" + text + ")").logicalAxioms().findFirst().orElseThrow();
    }

    OWLOntology parse(String text) throws Exception {
        OWLOntology ontology = manager.createOntology();
        new OWLFunctionalSyntaxOWLParser().parse(new StringDocumentSource(text), ontology, new OWLOntologyLoaderConfiguration());
        return ontology;
    }

    List<String[]> table(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream().skip(1).map(line -> line.split("\t", -1)).toList();
    }

    static void wrong(String reason) {
        System.out.println("wrong\t" + reason.replaceAll("\\s+", " "));
    }
}
