"""A workbook's sheets of nodes, lines and equipment to the same networks that a YAML spec gives.

Start at `book`. `sheets` finds the `tables` of each part by its `vocabulary`, `rows` reads them,
and `assembly` puts the networks together, with their `curves` and `cases`.
"""
