def test_macrons_on_capitals_that_have_several_readings(prosody):
    assert prosody.macronize("ARMA VIRUMQUE CANO") == "ARMA VIRUMQUE CANŌ"
