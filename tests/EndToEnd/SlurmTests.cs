using System.Text.Json.Nodes;

namespace PatchMonteCarlo.Tests.EndToEnd;

/// <summary>The test cluster of .ci/with-slurm, and stand-ins for what it cannot do.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Small = "model = 'toy'\nkinetic = 'naive'\nstep = [1, 0.5]\nsweeps = 300\nout = 'run'\n";

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [SlurmFact]
    public void SlurmJobsCancelledRequeuedAndResumedEqualALocalRun()
    {
        // A task must outlast its time limit, also on an idle and fast processor.
        scratch.Write(
            "run.toml",
            """
            model = "toy"
            kinetic = "naive"
            step = [1, 0.5]
            replicas = 2
            sweeps = 36000
            out = "it's a run"
            checkpoint-interval = 0.2
            max-time = 2
            """
        );
        string Slurm(params string[] words) => Child.Run(scratch.Root, words).Output;
        bool Idle()
        {
            // A requeued job would wait two minutes. Released within the second, it now and then fails to launch.
            string[] waiting =
            [
                .. Slurm("squeue", "-h", "-r", "-t", "PD", "-o", "%i %r")
                    .Split('\n')
                    .Where(line => line.EndsWith("BeginTime", StringComparison.Ordinal)),
            ];
            Thread.Sleep(waiting.Length > 0 ? 2500 : 0);
            foreach (string job in waiting)
            {
                Slurm("scontrol", "update", $"JobId={job.Split(' ')[0]}", "StartTime=now");
            }

            return Slurm("squeue", "-h") == "";
        }

        JsonNode jobs = Child.Patchmc(scratch.Root, "slurm run.toml --submit --format json").Expecting(0).Json;
        Child.Until(() => File.Exists(scratch["it's a run/step=1/replica-0.ckpt"]), "the first task");
        Slurm("scancel", $"{jobs["arrayJob"]}_0");
        Child.Until(Idle, "the other tasks", 500);
        Assert.False(File.Exists((string?)jobs["results"]));
        Assert.Equal(
            ["done", "done", "unfinished", "done"],
            Child.Run(scratch.Root, [.. Child.Built("patchmc", "status --format json"), "it's a run"]).Json["replicas"]!
                .AsArray()
                .Select(replica => (string?)replica!["state"])
        );
        Assert.Contains("resumed at sweep", File.ReadAllText(scratch["it's a run/slurm/task-3.log"]));

        Child.Patchmc(scratch.Root, "slurm run.toml --submit").Expecting(0);
        Child.Until(Idle, "the second submission", 500);
        const string Local = "simulate --config run.toml --out local --max-time 1000 --checkpoint-interval 1000";
        Assert.Equal(
            Masses(Child.Patchmc(scratch.Root, $"{Local} --format json").Expecting(0).Json),
            Masses(JsonNode.Parse(File.ReadAllText((string)jobs["results"]!))!)
        );
    }

    [SlurmFact]
    public void AStudyWithMoreTasksThanAnArrayMayHaveEqualsALocalRun()
    {
        scratch.Write("run.toml", Small + "replicas = 5");
        JsonNode jobs = Child.Patchmc(scratch.Root, "slurm run.toml --submit --format json").Expecting(0).Json;
        Assert.Equal((10, 4), ((int)jobs["tasks"]!, (int)jobs["arraySize"]!));
        Child.Until(() => Child.Run(scratch.Root, "squeue", "-h").Output == "", "the jobs", 500);

        JsonNode local = Child.Patchmc(scratch.Root, "simulate --config run.toml --out local --format json").Json;
        JsonNode merged = JsonNode.Parse(File.ReadAllText((string)jobs["results"]!))!;
        Assert.NotNull(local["extrapolated"]!["e"]!["value"]);
        Assert.Equal(Masses(local), Masses(merged));
    }

    [ThoroughFact]
    public void TheMergeFollowsTheArrayToItsClusterAndItsRefusalCancelsTheArray()
    {
        scratch.Write("run.toml", Small + "replicas = 600");
        StandIn("scancel", "");
        StandIn("scontrol", "exit 1");
        StandIn("sbatch", """case "$*" in *merge*) echo 'QOS limit' >&2; exit 1;; *) echo '71;east';; esac""");
        string errors = WithStandIns(["SBATCH_TIMELIMIT=1-12", .. Child.Built("patchmc", "slurm run.toml --submit")])
            .Expecting(3)
            .Errors;
        Assert.Contains("QOS limit. The array, job 71, has been cancelled", errors);
        Assert.Matches(
            "sbatch --parsable --time=2160 .*array.sbatch\n"
                + "sbatch .* --clusters=east --dependency=afterok:71 .*\nscancel --clusters=east 71\n",
            File.ReadAllText(scratch["calls"])
        );
        Assert.Contains("--array=0-999\n", File.ReadAllText(scratch["run/slurm/array.sbatch"]));
    }

    [ThoroughFact]
    public void ATaskKeepsToTheTimeThatItReallyHas()
    {
        // The script asks for an hour, and the queue says that three seconds are left.
        scratch.Write("run.toml", Small.Replace("300", "1000000000"));
        StandIn("scontrol", "");
        StandIn("squeue", "echo 0:03");
        WithStandIns(Child.Built("patchmc", "slurm run.toml")).Expecting(0);
        WithStandIns(["SLURM_ARRAY_JOB_ID=7", "SLURM_ARRAY_TASK_ID=1", "bash", "run/slurm/array.sbatch"]).Expecting(75);
        Assert.Contains("scontrol requeue 7_1", File.ReadAllText(scratch["calls"]));
        Assert.True(File.Exists(scratch["run/step=1/replica-1.ckpt"]));
    }

    [ThoroughFact]
    public void WhatTheUserGaveOverridesTheEnvironment()
    {
        scratch.Write("run.toml", Small + "partition = 'short'");
        StandIn("scontrol", "exit 1");
        StandIn("sbatch", "echo \"memory: $SBATCH_MEM_PER_NODE\" >> ../../calls; echo 71");
        string Calls(string flags)
        {
            File.Delete(scratch["calls"]);
            string[] old = ["SBATCH_ACCOUNT=old", "SBATCH_PARTITION=old", "SBATCH_MEM_PER_NODE=9"];
            WithStandIns([.. old, .. Child.Built("patchmc", $"slurm run.toml --submit {flags}")]).Expecting(0);
            return File.ReadAllText(scratch["calls"]);
        }

        const string Given = "--time=60 --mem=500M --partition=short --account=new";
        Assert.Matches($"(?s){Given} .*array.sbatch.*{Given} .*merge.sbatch", Calls("--account new --memory 500"));
        Assert.Matches("--time=60 --partition=short /.*\nmemory: 9\n", Calls(""));
        Assert.Matches("--time=60 --partition=short /.*\nmemory: \n", Calls("--memory 0"));
    }

    [ThoroughFact]
    public void AJobWithoutALimitOnOneOfSeveralClustersRunsAndRequeues()
    {
        // Like the real one, this scontrol refuses a list of clusters.
        scratch.Write("run.toml", Small.Replace("300", "1000000000") + "max-time = 1");
        StandIn("squeue", "echo UNLIMITED");
        StandIn(
            "scontrol",
            """
            case "$SLURM_CLUSTERS$1" in
                *,*) exit 1;; --clusters=a) echo 'MaxArraySize = 5';; --clusters=b) echo 'MaxArraySize = 3';;
                requeue) touch requeued;;
            esac
            """
        );
        string[] variables = ["SLURM_CLUSTERS=a,b", "SBATCH_TIMELIMIT=UNLIMITED"];
        WithStandIns([.. variables, .. Child.Built("patchmc", "slurm run.toml")]).Expecting(0);
        Assert.Matches(
            "(?s)--array=0-2\n.*--time=UNLIMITED\n.*left:-31536000}",
            File.ReadAllText(scratch["run/slurm/array.sbatch"])
        );
        string[] element = ["SLURM_ARRAY_JOB_ID=7", "SLURM_ARRAY_TASK_ID=1", "bash", "run/slurm/array.sbatch"];
        WithStandIns([.. variables, .. element]).Expecting(75);
        Assert.True(File.Exists(scratch["requeued"]));
    }

    [ThoroughFact]
    public void ATestClusterThatCannotStartHidesNoOtherResult()
    {
        StandIn("mungekey", "exit 1");
        string[] command = ["sh", "-c", "echo ran with ${PATCHMC_TEST_SLURM:-no} cluster"];
        Outcome outcome = WithStandIns([Repository.At(".ci/with-slurm"), .. command]).Expecting(1);
        Assert.Equal("ran with no cluster\n", outcome.Output);
        Assert.Contains("Slurm did not start", outcome.Errors);
    }

    private static string[] Masses(JsonNode json) =>
        [.. json["runs"]!.AsArray().Select(run => $"{run!["masses"]}"), $"{json["extrapolated"]}"];

    // A program that notes how it was called.
    private void StandIn(string name, string script)
    {
        scratch.Write(name, $"#!/bin/sh\necho {name} \"$*\" >> '{scratch["calls"]}'\n{script}\n");
        Child.Run(scratch.Root, "chmod", "+x", name).Expecting(0);
    }

    private Outcome WithStandIns(string[] words) =>
        Child.Run(scratch.Root, ["env", $"PATH={scratch.Root}:{Environment.GetEnvironmentVariable("PATH")}", .. words]);
}
