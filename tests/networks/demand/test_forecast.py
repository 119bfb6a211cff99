import sumogate


def test_a_demand_profile_reaches_the_model(scenario, tmp_path):
    (scenario / "expected.csv").write_text("Time_s;5;4;3;2;1\n0;0;0;0;0;100,5\n600;0;0;0;0;300,5\n")
    loop = sumogate.ClosedLoop(
        scenario, out=tmp_path / "o", settings={"demand_profile": "expected.csv"}
    )
    assert loop.model.forecast(300).tolist() == [200.5, 0, 0, 0, 0]
