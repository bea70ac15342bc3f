#!/bin/bash
#SBATCH --job-name=patchmc-merge
#SBATCH --kill-on-invalid-dep=yes
#SBATCH --output=merge.log
«directives»

set -e
«patchmc» analyze «arguments» --format json > «temporary»
mv «temporary» «results»
