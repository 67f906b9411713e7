"""Running the command in a folder of its own."""

from pathlib import Path

import pytest

from sympy_monoids.cli.main import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def call(*words, **files):
        for ending, content in files.items():
            Path(f"p.{ending}").write_text(content)
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call
