r"""What is asked. A question says which slice sums it needs, and knows no evaluator."""
