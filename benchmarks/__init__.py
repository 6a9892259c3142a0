"""Speed and quality, as ratios from one run: python -m benchmarks"""
