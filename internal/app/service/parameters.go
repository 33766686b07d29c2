package service

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// settle checks that the files are all there, and sets the options: from the parameters, then from the query,
// then from parts of their own.
func (j *job) settle(rawQuery string) error {
	for _, fields := range j.route.required {
		if len(j.filesOf(fields...)) == 0 {
			return badRequest("%s: this part is missing; with curl, add -F %[1]s=@FILE", fields[0])
		}
	}
	if i := slices.IndexFunc(j.settings, func(p part) bool { return p.field == "parameters" }); i >= 0 {
		if err := j.setParameters(j.settings[i].content); err != nil {
			return badRequest("parameters: %v", err)
		}
		j.settings = slices.Delete(j.settings, i, i+1)
	}
	query, err := url.ParseQuery(rawQuery)
	if err != nil {
		return badRequest("the query is malformed: %v", err)
	}
	for _, name := range slices.Sorted(maps.Keys(query)) {
		if err := j.set(name, query[name][len(query[name])-1]); err != nil {
			return err
		}
	}
	for _, p := range j.settings {
		if err := j.set(p.field, string(p.content)); err != nil {
			return err
		}
	}
	return nil
}

// setParameters passes over unknown keys, since MELT gives every matcher the same file.
func (j *job) setParameters(content []byte) error {
	values, err := parseParameters(bytes.TrimPrefix(content, []byte("\uFEFF")))
	if err != nil {
		return err
	}
	for _, key := range slices.Sorted(maps.Keys(values)) {
		switch name := strings.TrimPrefix(key, namespaceMELT); {
		case slices.Contains(kindKeys, name):
			if err := j.setKind(name, values[key]); err != nil {
				return err
			}
		case j.option(key) != nil:
			if err := j.set(key, values[key]); err != nil {
				return err
			}
		case !strings.Contains(key, "://"): // MELT's own keys are IRIs, and no slip of the pen
			j.warn("parameters: ignored the key %.60q", key)
		}
	}
	return nil
}

const namespaceMELT = "http://oaei.ontologymatching.org/"

// kindKeys are those by which MELT says what a track wants matched.
var kindKeys = []string{"matchingClasses", "matchingObjectProperties", "matchingDataProperties", "matchingInstances"}

func (j *job) setKind(key, value string) error {
	wanted, err := strconv.ParseBool(strings.TrimSpace(value))
	if err != nil {
		return fmt.Errorf("%s cannot be %.60q; use true or false", key, value)
	}
	switch o := &j.Options; {
	case j.option("matcher") == nil && !wanted:
		j.warn("parameters: ignored %s, as a repair weighs every correspondence that it is given", key)
	case key == "matchingInstances":
		o.Individuals = wanted
	default:
		*[]*bool{&o.NoClasses, &o.NoObjectProperties, &o.NoDataProperties}[slices.Index(kindKeys, key)] = !wanted
	}
	return nil
}

var errNotAMapping = errors.New("this must be a JSON object or a YAML mapping")

// parseParameters returns the text of each top-level value. It expands no YAML alias beyond that level.
func parseParameters(content []byte) (map[string]string, error) {
	values := map[string]string{}
	// YAML reads most JSON, but not all of its escapes.
	if object := map[string]json.RawMessage{}; json.Unmarshal(content, &object) == nil {
		for key, raw := range object {
			var text string
			if json.Unmarshal(raw, &text) != nil {
				text = string(raw)
			}
			values[key] = text
		}
		return values, nil
	}
	var document yaml.Node
	if err := yaml.Unmarshal(content, &document); err != nil {
		return nil, errors.Join(errNotAMapping, err)
	} else if len(document.Content) == 0 {
		return values, nil
	} else if document.Content[0].Kind != yaml.MappingNode {
		return nil, errNotAMapping
	}
	for pair := range slices.Chunk(document.Content[0].Content, 2) {
		key, value := pair[0], pair[1]
		if value.Alias != nil {
			value = value.Alias
		}
		values[key.Value] = value.Value
	}
	return values, nil
}
