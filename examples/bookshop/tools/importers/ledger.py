import csv


def read_totals(path: str) -> list[float]:
    with open(path, newline="") as file:
        return [float(row["total"]) for row in csv.DictReader(file)]
