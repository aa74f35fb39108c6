"""What users keep between runs: waivers and baselines, and the safe reading and writing of their files."""
