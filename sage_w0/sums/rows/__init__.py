r"""An evaluator of traces in the classical types, in whose cost the rank is only an exponent."""
