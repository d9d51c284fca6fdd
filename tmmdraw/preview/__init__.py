"""index.html: the sheets, the machine in motion and the results, on one page that needs nothing else."""
