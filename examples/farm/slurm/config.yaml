# A Snakemake 7 profile for Slurm. Add your site's slurm_account and slurm_partition to default-resources.
slurm: true
jobs: 200
keep-going: true
rerun-incomplete: true
retries: 1
latency-wait: 60
default-resources:
  - mem_mb=500
  - runtime=120
