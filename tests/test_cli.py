import json
import os
import subprocess
import sys

import pytest

from tmmdraw.cli import main


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    def command(*words):
        monkeypatch.setattr(sys, "argv", ["tmmdraw", *words])
        with pytest.raises(SystemExit) as end:
            main()
        return end.value.code, *capsys.readouterr()

    monkeypatch.chdir(tmp_path)
    return command


def test_draw_writes_the_same_bytes_every_time(tmp_path):
    runs = [
        subprocess.Popen(
            [sys.executable, "-m", "tmmdraw", "draw", "pump", "-o", seed],
            cwd=tmp_path,
            env=os.environ | {"PYTHONHASHSEED": seed},
        )
        for seed in "12"
    ]
    assert [process.wait() for process in runs] == [0, 0]
    first, second = ({path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()} for seed in "12")
    names = ["1-kinematics", "2-forces", "3-flywheel", "4-gears", "5-cam"]
    assert {f"{name}.{kind}" for name in names for kind in ("dxf", "svg", "pdf")} | {"sheets.pdf"} <= set(first)
    assert [name for name in first if first[name] != second[name]] == []


def test_solve_prints_tables_or_json(run):
    assert "0.411552" in run("solve", "pump")[1]
    code, out, _ = run("solve", "pump", "--json", "--set", "e=0")
    assert code == 0 and json.loads(out)["kinematics"]["stroke"] == pytest.approx(0.4)


def test_check_finds_nothing_on_the_pump(run):
    code, out, _ = run("check", "pump")
    assert code == 0 and out.count("fill") == 5 and "Nothing found" in out


def test_new_copies_an_example_and_never_overwrites(run, tmp_path):
    assert "shaper" in run("examples")[1]
    assert run("new", "shaper", "мой станок.toml")[0] == 0
    assert "# crank" in (tmp_path / "мой станок.toml").read_text(encoding="utf-8")
    assert run("solve", "мой станок.toml")[0] == 0
    assert run("new", "pump", "мой станок.toml")[0] == 2


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["draw", "pmup"], "'pump'"),
        (["draw", "pump", "--set", "l=0.25"], "cannot turn fully"),
        (["draw", "pump", "--set", "l"], "NAME=VALUE"),
        (["draw", "pump", "--to", "dwg"], "dxf"),
        (["draw", "pump", "--format", "B5"], "A1"),
        (["draw", "pump", "--sheets", "9"], "no sheet 9"),
    ],
)
def test_bad_input_gives_one_message_and_no_files(run, tmp_path, words, said):
    code, out, err = run(*words)
    assert (code, out, err.count("\n"), list(tmp_path.iterdir())) == (2, "", 1, []) and said in err
