import json


def test_results_are_replaced_only_when_asked(tiny, tmp_path, cli, refused):
    arguments = ("run", tiny, "--controller", "none", "--until", 180, "--out", tmp_path)
    (tmp_path / "notes.txt").write_text("mine")
    assert cli(*arguments)[0] == 0
    assert "--force" in refused(*arguments, "--seed", 5)
    assert json.loads((tmp_path / "summary.json").read_text())["seed"] == 1
    assert cli("report", tmp_path)[0] == 0
    assert cli(*arguments, "--seed", 5, "--force")[0] == 0
    assert not (tmp_path / "report.html").exists()
    assert json.loads((tmp_path / "summary.json").read_text())["seed"] == 5
    assert (tmp_path / "notes.txt").read_text() == "mine"
    assert cli("report", tmp_path)[0] == 0 and "seed 5" in (tmp_path / "report.html").read_text(
        "utf-8"
    )


def test_force_removes_no_folder_of_the_users(tiny, tmp_path, refused):
    (tmp_path / "sumo").mkdir()
    (tmp_path / "sumo/my.net.xml").touch()
    assert "not sumogate's" in refused(
        "run", tiny, "--controller", "none", "--out", tmp_path, "--force"
    )
    assert (tmp_path / "sumo/my.net.xml").exists()
