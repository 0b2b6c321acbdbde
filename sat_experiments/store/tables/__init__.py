"""Other tools' tables of runs, as they publish them and as spreadsheets save them."""
