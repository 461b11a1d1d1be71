# A list of pairs, each with its own folder under results. Paths are relative to where Snakemake runs.
pairs:
  ecoli-vcholerae: { target: samples/target.fa, query: samples/query.fa }
  vcholerae-ecoli: { target: samples/query.fa, query: samples/target.fa }
results: artifacts/workflow
shards: 3
options: --evalue 1e-6
sedum: artifacts/sedum
