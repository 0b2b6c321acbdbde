import json

import click


@click.command("schema")
def command() -> None:
    """Print a JSON Schema for configs, with which an editor can complete and check them.

    \b
    Save it with `satx schema > satx.schema.json`, and start a config with:
    # yaml-language-server: $schema=satx.schema.json
    """
    from sat_experiments.workflows.schema import config_schema

    click.echo(json.dumps(config_schema()))
