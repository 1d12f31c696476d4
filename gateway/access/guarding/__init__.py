"""The gate in front of every route: declarations, rules, the guard and refusals."""
