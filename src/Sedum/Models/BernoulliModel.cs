using Sedum.Seeds;

namespace Sedum.Models;

/// <summary>Independent columns.</summary>
internal sealed class BernoulliModel(string letters, double[] probabilities) : AlignmentModel(letters)
{
    /// <summary>The probability of each letter.</summary>
    public double[] Probabilities { get; } = probabilities;

    /// <summary>The alphabet's own probabilities, with the mismatches scaled to leave this identity.</summary>
    public static BernoulliModel Of(SeedAlphabet alphabet, double identity)
    {
        OptionException.ThrowIfOutside(identity, 0, 1, "--identity");
        double scale = (1 - identity) / (1 - alphabet.Foreground[0]);
        return new BernoulliModel(alphabet.Letters, [identity, .. alphabet.Foreground.Skip(1).Select(p => p * scale)]);
    }

    private protected override Transducer CreateTransducer() => new([1], _ => Probabilities.Select((p, letter) => new Edge(letter, 0, p)));
}
