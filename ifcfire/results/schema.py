"""The JSON Schema of results.json. Running this module rewrites the shipped copy."""

import json
from pathlib import Path

from ifcfire.results.results import Results

SHIPPED = Path(__file__).with_name("results.schema.json")


def schema_text() -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **Results.model_json_schema()}
    return json.dumps(schema, indent=1) + "\n"


if __name__ == "__main__":
    SHIPPED.write_text(schema_text(), encoding="ascii", newline="\n")
