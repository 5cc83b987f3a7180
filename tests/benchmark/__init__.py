"""
sage_w0 against LiE and Sage, with the answers compared: python -m tests.benchmark [--slow]

Every measurement is made in a process of its own, so caches are cold, and start-up is left out.
Memory is the peak resident size, less that of a process that does nothing.
"""
