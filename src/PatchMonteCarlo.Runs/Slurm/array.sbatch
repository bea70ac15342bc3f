#!/bin/bash
#SBATCH --job-name=patchmc
#SBATCH --array=0-«last»
#SBATCH --requeue
#SBATCH --output=task-%a.log
«directives»

# Questions about this job go to the cluster that runs it. scontrol refuses a list of clusters.
unset SLURM_CLUSTERS
job=${SLURM_ARRAY_JOB_ID}_${SLURM_ARRAY_TASK_ID}
requeue() {
    scontrol requeue "$job"
    exit 75
}

# The limit in force may not be the one above. The margin is for starting and for saving.
left=$(squeue --noheader --jobs "$job" --format %L 2>/dev/null | awk -F '[-:]' '/^[-0-9]+:[:0-9]+$/ {
    print $NF + 60 * $(NF - 1) + (NF > 2 ? 3600 * $(NF - 2) : 0) + (NF > 3 ? 86400 * $1 : 0); exit }')
left=${left:-«limit»}
left=$((left - (left > 900 ? 300 : left / 3)))
most=«most»
deadline=$((SECONDS + (left < most ? left : most)))

# The run goes to the background, so that a cancellation reaches this script at once.
cancelled=no
trap 'cancelled=yes; kill -TERM "$run" 2>/dev/null' TERM

# After a requeue, this element goes on with the task that it had reached.
next=«scripts»/next-$SLURM_ARRAY_TASK_ID
first=$(cat "$next" 2>/dev/null)
first=${first:-$SLURM_ARRAY_TASK_ID}
for ((task = first; task < «tasks»; task += «elements»)); do
    [ "$cancelled" = no ] || exit 75
    [ "$task" -eq "$first" ] || [ "$SECONDS" -lt "$deadline" ] || requeue
    «patchmc» simulate --config «config» --out «out» \
        --task "$task" --threads 1 --max-time $((deadline > SECONDS ? deadline - SECONDS : 1)) &
    run=$!
    wait "$run"
    status=$?
    if [ "$cancelled" = yes ]; then
        wait "$run"
        exit 75
    fi

    # 75 means saved, but not finished.
    [ "$status" -ne 75 ] || requeue
    [ "$status" -eq 0 ] || exit "$status"
    echo $((task + «elements»)) > "$next.tmp" && mv "$next.tmp" "$next"
done
rm -f "$next"
