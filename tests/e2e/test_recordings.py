import pytest

import recordings


@pytest.mark.parametrize("name, target", recordings.bdos_cases())
def test_the_bdos_does_what_the_original_did(name, target):
    recordings.check_bdos(name, target)


@pytest.mark.parametrize("name", recordings.ccp_cases())
def test_the_ccp_prints_what_the_original_did(name):
    recordings.check_ccp(name)


@pytest.mark.parametrize("cpu", ["z80", "8080"])
@pytest.mark.parametrize("name, disk_format", recordings.cpm3_cases())
def test_the_bdos_of_cpm3_does_what_the_original_did(name, disk_format, cpu):
    recordings.check_cpm3(name, disk_format, "--cpu", cpu)
