using System.Collections.Concurrent;
using Sedum.Automata;
using Sedum.Models;

namespace Sedum.Design;

/// <summary>
/// The search that can be stopped at any time. It keeps the best families of a few separate lines. A step anneals a new family on
/// a guide, reheats a kept one, or polishes one on the exact score; steps grow longer as the search goes on. They run in rounds,
/// and each sees only earlier rounds and has its own random numbers, so the result does not depend on the threads.
/// </summary>
internal sealed class AnytimeSearch
{
    private const int Lines = 8;
    private const int SampleBlocks = 256;

    private readonly DesignOptions options;
    private readonly SeedSpace space;
    private readonly Budget budget;
    private readonly SeedBits[] typical;
    private readonly AlignmentSample? sample;
    private readonly ConcurrentBag<Worker> idle = [];
    private readonly double evaluationWork;
    private List<Line> lines = [];
    private int steps;

    public AnytimeSearch(DesignOptions options, SeedSpace space, Budget budget, Judge judge, IEnumerable<SeedBits[]> starts)
    {
        (this.options, this.space, this.budget) = (options, space, budget);
        typical = space.Fill([], options.Count, TypicalSpan(options, space), new RandomStream(0, 0));
        bool sensitivity = options.Objective == DesignObjective.Sensitivity;
        var tactics = new Tactics(Sharpness: 2, SpanCost: 1.3, Heat: (sensitivity ? 0.004 : 0.008) / Math.Sqrt(options.Count), Sampled: false);
        foreach (SeedBits[] family in starts)
        {
            Keep(new Line(~lines.Count, new Scored(family, judge.Score(family)), tactics, judge.States));
            evaluationWork = Math.Max(evaluationWork, judge.Work);
        }

        if (lines.Count == 0)
        {
            throw new TooLargeException("the automaton of such seeds passes --max-memory; raise it, shorten --span or use --objective min-value");
        }

        Transducer model = options.Sensitivity.Model.Transducer;
        if (sensitivity && model.States > 1)
        {
            int length = Math.Min(options.Sensitivity.Length, 2 * SeedBits.MaxSpan);
            sample = new AlignmentSample(model, length, space.Letters, SampleBlocks, options.RandomSeed, options.Threads);
        }
    }

    public Scored Best => lines[0].Best;

    /// <summary>A span that good seeds of these letters are often near.</summary>
    public static int TypicalSpan(DesignOptions options, SeedSpace space)
    {
        int letters = space.Letters.Total;
        return Math.Clamp(letters + Math.Min((int)(0.7 * space.Letters.Weight), (options.Sensitivity.Length - letters) / 2), space.MinSpan, space.MaxSpan);
    }

    /// <summary>Takes in a family that was found in another way.</summary>
    public void Offer(Scored found) => Keep(lines[0] with { Id = int.MinValue, Best = found });

    /// <summary>Goes on until so many steps have been taken in all, or a limit of the options is met.</summary>
    public void Run(int until)
    {
        until = Math.Min(until, options.Steps ?? int.MaxValue);
        while (steps < until && !budget.IsSpent && Best.Score < (options.StopAt ?? 1))
        {
            var found = new Line?[Math.Min(Math.Clamp(steps / 16 * 4, 4, 256), until - steps)];
            Worker[] workers = Workers.For(found.Length, options.Threads, TakeWorker, (worker, i) =>
            {
                found[i] = budget.IsSpent ? null : Step(worker, steps + i);
                budget.Report("annealing", Best, Math.Max(budget.ShareOfTime, (double)(steps + i) / options.Steps ?? 0));
            });
            Array.ForEach(workers, idle.Add);
            Array.ForEach(found, Keep);
            steps += found.Length;
        }
    }

    private Worker TakeWorker() => idle.TryTake(out Worker? worker) ? worker : new Worker(
        Judge.Of(options, space.Letters), new OverlapGuide(options, space, typical), sample is null ? null : new SampleGuide(sample, space.Letters));

    private void Keep(Line? line)
    {
        if (line is { Best.Score: > double.NegativeInfinity })
        {
            lines = [.. lines.Append(line).OrderByDescending(kept => kept.Best.Score).DistinctBy(kept => kept.Id).DistinctBy(kept => kept.Best.Score).Take(Lines)];
        }
    }

    private Line? Step(Worker worker, int step)
    {
        var random = new RandomStream(options.RandomSeed, step);
        Line parent = lines[(int)(lines.Count * Math.Pow(random.NextDouble(), 2))];
        double choice = step < 8 ? 0.8 * random.NextDouble() : random.NextDouble();
        Tactics tactics = parent.Tactics.Vary(random, step < 48 ? 0.25 : 0.12);
        if (sample is not null && (step < 8 || random.Next(8) == 0))
        {
            tactics = tactics with { Sampled = random.Next(4) > 0 };
        }

        Guide guide = tactics.Sampled ? worker.BySample! : worker.ByOverlap;
        double heat = tactics.Sampled ? 4 * tactics.Heat : tactics.Heat;
        double work = Math.Max(400.0 * options.Count * Math.Min(options.Count, 16) * worker.ByOverlap.WorkPerMove, Math.Max(4 * evaluationWork, sample is null ? 1e6 : 1e7))
            * Math.Sqrt(step + 1) * Math.Min(1, (step + 1) / 16.0);

        // An automaton far larger than the best one's would hold up the whole round.
        int maxStates = (int)Math.Clamp(4L * lines[0].States, (1 << 24) / options.Sensitivity.Length, int.MaxValue);
        var annealer = new Annealer(space, guide, budget, random);
        bool isNew = choice < 0.35;
        guide.Begin(isNew ? space.Fill([], options.Count, typical[0].Span, random) : [.. parent.Best.Family], tactics);
        if (choice >= 0.8)
        {
            double guideHeat = heat * Math.Pow(IsOverlapFaithful ? 4 : 100, Math.Pow(random.NextDouble(), 2)) / 3;
            Scored polished = annealer.Polish(worker.Judge, parent.Best, work, guideHeat, 0.003 * random.NextDouble() / options.Count, maxStates);
            return polished == parent.Best ? null : parent with { Best = polished with { Steps = step + 1 } };
        }

        if (!(isNew ? annealer.Cool(work, heat, heat / 6) : annealer.Cool(work / 4, heat * (0.25 + 0.5 * random.NextDouble()), heat / 8)))
        {
            return null;
        }

        var cooled = new Scored(guide.Family, worker.Judge.Score(guide.Family, maxStates)) { Steps = step + 1 };
        return new Line(isNew ? step : parent.Id, cooled, tactics, worker.Judge.States);
    }

    private bool IsOverlapFaithful =>
        sample is null && options.Sensitivity.Target is null && options.Sensitivity.Criterion == Sensitivity.HitCriterion.OneHit;

    /// <summary>The best family that descends from one start, with the tactics that found it.</summary>
    private sealed record Line(int Id, Scored Best, Tactics Tactics, int States);

    private sealed record Worker(Judge Judge, Guide ByOverlap, Guide? BySample);
}
