import pytest

from sat_experiments import SatxError
from tests.helpers import advised


@pytest.mark.parametrize(
    "text",
    [
        "\ufeffStatus,Seconds\r\nsat,1.5\r\nSat,1000.25\r\n",
        "status\tseconds\nSAT\t1.5\nSAT\t1000.25\n".encode("utf-16"),
        "Läufe vom März;\n\n;\nSTATUS;seconds\nSAT;1,5\n;\nSAT;1.000,25\n".encode("cp1252"),
        'sep=,\n,status , seconds,\n,SAT, "1.5",\n,satisfiable,"1,000.25",\n',
        'status,seconds\nSAT,"1,5"\nSAT,"1 000,25"\n',
    ],
)
def test_a_spreadsheets_csv_gives_the_same_advice(text):
    assert advised(text) == advised("status,seconds\nSAT,1.5\nSAT,1000.25\n")
    assert advised(text)["mean"] == 500.875


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("ending,conflicts\nSAT,1\n", "--column status=NAME"),
        ("status,a,b\nSAT,1,2\n", "--cost"),
        ("status,conflicts\nSTA,1\n", ":2: unknown status 'STA'; did you mean 'SAT'"),
        ("status,conflicts\nSAT,-1\n", ":2: '-1' in the column 'conflicts' is not a number"),
        ("status,conflicts\nSAT,1\nSAT,\n", ":3: the run is solved, but has no conflicts"),
        ('status,conflicts\nSAT,"1,000"\n', "a decimal or a thousand"),
        ("status,seconds\nSAT,1,5\n", "quote decimal commas"),
        ("status,conflicts\nTIMEOUT,5\n", "none of the runs finished"),
    ],
)
def test_a_csv_that_cannot_be_read_names_the_cause(text, message):
    with pytest.raises(SatxError, match=message):
        advised(text)
