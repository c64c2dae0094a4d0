"""Estimators of mutational effects. Each takes frequencies and returns a `MethodResult`."""
