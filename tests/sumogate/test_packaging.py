import subprocess
import sys

import pytest
from helpers import command

import sumogate
from networks.sumo_files.binaries import explain


def python(code, folder):
    (folder / "script.py").write_text(code)
    return subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True)


def test_every_exported_name_exists():
    assert [name for name in sumogate.__all__ if not hasattr(sumogate, name)] == []


def test_help_and_an_uncontrolled_run_load_nothing_heavy(tiny, tmp_path):
    done = python(
        "import sys\nfrom sumogate.cli import main, make_parser\nmake_parser().format_help()\n"
        "assert 'numpy' not in sys.modules\n"
        f"assert main(['run', {str(tiny)!r}, '--controller=none', '--until=180', '--out=o']) == 0\n"
        "assert not {'pandas', 'scipy', 'matplotlib'} & set(sys.modules)\n",
        tmp_path,
    )
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", ["controllers.py", "networks/__init__.py"])
def test_a_users_own_module_breaks_no_command_and_a_script_is_told(tiny, tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("raise SystemExit('the wrong one')")
    done = command("run", tiny, "--controller", "pi", "--until", 180, "--out", "o", cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "shadows sumogate's own package" in python("import sumogate", tmp_path).stderr


def test_without_libsumo_traci_runs(tiny, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "libsumo", None)
    with pytest.warns(UserWarning, match="TraCI runs instead"):
        assert sumogate.run(tiny, "none", out=tmp_path, until=180).summary["backend"] == "traci"


def test_a_missing_system_library_is_named():
    said = "sumo: error while loading shared libraries: libGL.so.1: cannot open shared object file"
    assert explain(said).startswith("the system library libGL.so.1 is missing")
