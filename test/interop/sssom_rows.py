"""Prints, as one JSON object, the rows that sssom-py finds in each file, or why it cannot read it."""

import json
import logging
import sys
import warnings

from sssom.parsers import parse_sssom_json, parse_sssom_rdf, parse_sssom_table
from sssom.util import MappingSetDataFrame


def parse(path: str) -> MappingSetDataFrame:
    if path.endswith(".json"):
        return parse_sssom_json(path)
    if path.endswith(".tsv"):
        return parse_sssom_table(path)
    return parse_sssom_rdf(path, serialisation="turtle" if path.endswith(".ttl") else "xml")


def rows(path: str) -> list[str]:
    """RDF has no order, neither of rows nor of the values in a cell, and only TSV is trimmed."""
    mappings = parse(path)
    mappings.propagate()
    found: list[str] = []
    for row in mappings.df.to_dict("records"):
        cells = {slot: str(value).strip() for slot, value in row.items() if str(value) not in ("", "nan", "None")}
        found.append("\t".join(f"{slot}={'|'.join(sorted(cells[slot].split('|')))}" for slot in sorted(cells)))
    return sorted(found)


def main(paths: list[str]) -> None:
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    results: dict[str, dict[str, object]] = {}
    for path in paths:
        try:
            results[path] = {"rows": rows(path)}
        except Exception as error:
            results[path] = {"error": f"{type(error).__name__}: {error}"}
    json.dump(results, sys.stdout)


if __name__ == "__main__":
    main(sys.argv[1:])
