"""A list against the truth of simulated data, in which the genes named de* change."""


def true_and_false(rows):
    """Of the genes that have a row at q ≤ 0.05 in a table of results."""
    called = {row["gene"] for row in rows
              if row["q_value"] != "NA" and float(row["q_value"]) <= 0.05}
    true = sum(gene.startswith("de") for gene in called)
    return true, len(called) - true
