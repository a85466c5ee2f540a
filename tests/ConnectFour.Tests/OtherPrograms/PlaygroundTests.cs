using System.Collections.Concurrent;
using System.IO.Compression;
using System.Web;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ConnectFour.Tests.OtherPrograms;

/// <summary>Uses the published playground that $C4_PLAYGROUND names, and holds its answers against those of the command.</summary>
public class PlaygroundTests : BrowserSandbox
{
    private const string OutOfReach = "QQ[x,y,z,w]/(x,y,z,w)^11";

    /// <summary>The page's time limits pass only when a test calls passTimeLimits, so the machine's speed decides nothing.</summary>
    private const string HoldTimeLimits = """
        const held = new Map(), set = setTimeout, clear = clearTimeout;
        window.setTimeout = (act, delay, ...more) => {
          if (!(delay >= 10000)) return set(act, delay, ...more);
          const id = set(() => {});
          held.set(id, act);
          return id;
        };
        window.clearTimeout = (id) => { held.delete(id); clear(id); };
        window.passTimeLimits = () => [...held.values()].forEach((act) => act());
        """;

    private static string Site
    {
        get
        {
            string folder = Environment.GetEnvironmentVariable("C4_PLAYGROUND");
            Assert.SkipWhen(string.IsNullOrEmpty(folder), "C4_PLAYGROUND does not name the wwwroot of a published playground");
            return Path.GetFullPath(folder, Repository.Root);
        }
    }

    [Fact]
    public void AllFilesCompressToUnderFourMegabytes()
    {
        using var compressed = new MemoryStream();
        foreach (string file in Directory.GetFiles(Site, "*", SearchOption.AllDirectories))
        {
            using var gzip = new GZipStream(compressed, CompressionLevel.Optimal, leaveOpen: true);
            gzip.Write(File.ReadAllBytes(file));
        }

        Assert.InRange(compressed.Length, 1_000_000, 4_000_000);
    }

    [Fact]
    public Task ExamplesShowTheirCountsAndPictures() => Play("", async page =>
    {
        await Expect(page.Locator("#notation")).ToHaveTextAsync("[3,3,3] ⊕ [3,1,1] ⊕ [1]");
        foreach (var (at, count) in new[] { 2, 2, 4, 3, 5, 1024, 2, 2, 15112 }.Index())
        {
            await page.SelectOptionAsync("#example", new SelectOptionValue { Index = at + 1 });
            await ExpectCount(page, $"{count}");
            await Expect(Fresh(page, "#place")).ToHaveTextAsync($"Decomposition 1 of {count}.");
            await Expect(page.Locator("#slide svg, #input svg, #graph svg")).ToHaveCountAsync(3);
        }

        await Expect(page.Locator("#games")).ToHaveTextAsync(C4("games", "(x,y,z,w)^4", "--count").Ok().Lines[0]);
        await page.FillAsync("#text", "(x,y,z,w)^6");
        await ExpectCount(page, "939785224928");
        await Expect(page.Locator("#notes")).ToContainTextAsync("no ring is declared");
    });

    [Fact]
    public Task StepsSamplesAndExportsAreThoseOfTheCommand() => Play(LinkTo("[[5,3,1],[2,1]]"), async page =>
    {
        const string Table = "[[5,3,1],[2,1]]";
        await StepThrough(page, C4("list", Table).Ok().Lines, place => $"Decomposition {place} of 5.");
        await Expect(page.Locator("#next")).ToBeDisabledAsync();
        await page.ClickAsync("#samples");
        await StepThrough(page, C4("sample", Table, "-n", "6", "--seed", "1").Ok().Lines, place => $"Sample {place}, ");

        await page.SelectOptionAsync("#axis", "x");
        await Expect(Fresh(page, "#place")).ToHaveTextAsync("Decomposition 1 of 2.");
        const string Replay = "() => { document.getElementById('replay').click(); return document.getAnimations().length; }";
        Assert.True(await page.EvaluateAsync<int>(Replay) >= 3);
        await page.ClickAsync("#export summary");
        Assert.StartsWith("<svg", await Copy("#svg"));
        Assert.Equal(C4("list", Table, "--axis", "x", "--limit", "1", "--format", "m2").Ok().Output, await Copy("#m2"));
        Assert.Contains("\\begin{tikzpicture}", await Copy("#tikz"));

        await page.ReloadAsync();
        await ExpectCount(page, "2");
        await Expect(page.Locator("#axis")).ToHaveValueAsync("x");
        await page.FillAsync("#text", "digraph { node[label=1] a b c }");
        await ExpectCount(page, "5");
        await Expect(page.Locator("#games")).ToBeHiddenAsync();

        async Task<string> Copy(string format)
        {
            await page.ClickAsync(format);
            await page.ClickAsync("#copy");
            await Expect(page.Locator("#copied")).ToHaveTextAsync("Copied.");
            return await page.EvaluateAsync<string>("navigator.clipboard.readText()");
        }
    });

    [Fact]
    public Task FaultIsShownAtItsPlaceAndLeavesNoOldAnswer() => Play("", async page =>
    {
        await ExpectCount(page, "2");
        await page.FillAsync("#text", "3 2\n2 7");
        await Expect(page.Locator("#cause")).ToContainTextAsync("Line 2, column 3:");
        await Expect(page.Locator("#excerpt mark")).ToHaveTextAsync("7");
        await Expect(page.Locator("#results")).ToBeHiddenAsync();
        await page.ClickAsync("#excerpt");
        await page.Keyboard.TypeAsync("2");
        await ExpectCount(page, "1");
        await Expect(page.Locator("#fault")).ToBeHiddenAsync();

        await page.FillAsync("#text", "digraph { a[label=2] b[label=1] a -> b }");
        await ExpectCount(page, "0");
        await Expect(page.Locator("#notes")).ToContainTextAsync("so it has no decomposition");
        await Expect(Fresh(page, "#place")).ToHaveTextAsync("There is no decomposition.");
        await page.ClickAsync("#options summary");
        await page.CheckAsync("#reverse");
        await ExpectCount(page, "1");
    });

    [Fact]
    public Task WhatALinkHoldsStaysText() => Play(LinkTo("""digraph { "<b>&amp;</b>"[label=1] }""") + "&as=<b>&b=<b>", async page =>
    {
        await Expect(page.Locator("#notation")).ToContainTextAsync("<b>&amp;</b>");
        await Expect(page.Locator("#input")).ToContainTextAsync("<b>&amp;</b>");
        await Expect(page.Locator("#graph svg")).ToBeVisibleAsync();
        await Expect(page.Locator("b")).ToHaveCountAsync(0);

        await page.EvaluateAsync("link => { location.hash = link; }", LinkTo("[[1]]") + "&axis=<b>z</b>");
        await Expect(page.Locator("#cause")).ToContainTextAsync("'<b>z</b>' is no variable");
        await Expect(page.Locator("b")).ToHaveCountAsync(0);

        const string Command = "async (ideal) => (await import('./command.js')).describeCommand('count', { input: '$x', ideal }).line";
        string line = await page.EvaluateAsync<string>(Command, "it's $HOME; *");
        Assert.Equal(["c4", "count", "$x", "--ideal", "it's $HOME; *"], Shell($"printf '%s\\n' {line}").Ok().Lines);
    });

    [Fact]
    public Task StoredLinksStillOpen() => Play("", async page =>
    {
        foreach (string line in File.ReadAllLines(Repository.TestFile("Fixtures/link-1/links.txt")))
        {
            string[] linkAndCount = line.Split(' ');
            await page.EvaluateAsync("link => { location.hash = link; }", linkAndCount[0]);
            await Expect(page.Locator("#text")).ToHaveValueAsync(HttpUtility.ParseQueryString(linkAndCount[0][1..])["input"]);
            await ExpectCount(page, linkAndCount[1]);
        }
    });

    [Fact]
    public Task CubesAreBuiltByPointerAndKeyboard() => Play(LinkTo("[[1]]"), async page =>
    {
        var text = page.Locator("#text");
        await ExpectCount(page, "1");
        await page.ClickAsync("[data-face='top 1,1,0']");
        await Expect(text).ToHaveValueAsync("[[1,1],[1,1]]");
        await page.ClickAsync("[data-face='left 0,1,1']");
        await Expect(text).ToHaveValueAsync("[[2,2],[1,1]]");
        foreach (string key in new[] { "+", "ArrowDown", "+" })
        {
            await page.PressAsync("#room", key);
        }

        await Expect(text).ToHaveValueAsync("[[3,2],[2,1]]");
        await ExpectCount(page, "2");
        await page.ClickAsync("#removing");
        await page.ClickAsync("[data-face='left 2,0,0']");
        await Expect(text).ToHaveValueAsync("[[3,2]]");
        await page.ClickAsync("#clear");
        await Expect(Fresh(page, "#description")).ToContainTextAsync("0 cells");
        await page.GoBackAsync();
        await Expect(text).ToHaveValueAsync("[[1]]");
    });

    [Fact]
    public Task LongCountHoldsNothingUpAndIsGivenUpOrCancelled() => Play(LinkTo(OutOfReach) + "&axis=y", async page =>
    {
        var count = page.Locator("#decompositions");
        await Expect(count).ToContainTextAsync("states");
        await StepThrough(page, C4("list", OutOfReach, "--axis", "y", "--limit", "2").Ok().Lines, place => $"{place} of an unknown total");
        await page.EvaluateAsync("passTimeLimits()");
        await Expect(count).ToContainTextAsync("out of reach");
        await Expect(page.Locator("#decompositions-command")).ToHaveTextAsync($"c4 count '{OutOfReach}' --axis y");
        await Expect(page.Locator("#games-command")).ToHaveTextAsync($"c4 games '{OutOfReach}' --axis y --count");

        await page.ClickAsync("#decompositions-persist");
        await Expect(count).ToContainTextAsync("states");
        await page.FillAsync("#text", "(x,y,z)^5");
        await ExpectCount(page, "1024");
        await Expect(page.Locator("#decompositions-advice")).ToBeHiddenAsync();
    });

    [Fact]
    public Task PageSuitsADarkPhone() => Play(
        LinkTo("(x,y,z)^14"),
        async page =>
        {
            await ExpectCount(page, $"{BigInteger.Pow(2, 14 * 13 / 2)}");
            await Expect(page.Locator("#slide svg")).ToBeVisibleAsync();
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(21, 23, 27)");
            await page.TapAsync("#options summary");
            await page.TapAsync("#builder summary");
            Assert.Equal(340, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            await page.TapAsync("[data-face='top 0,0,0']");
            await Expect(page.Locator("#text")).ToHaveValueAsync("[[1]]");
        },
        new() { ViewportSize = new() { Width = 340, Height = 700 }, ColorScheme = ColorScheme.Dark, HasTouch = true });

    /// <summary>Trimming and 32-bit pointers could break a reader that works everywhere else.</summary>
    [Fact]
    public Task SampleFilesAreReadAndRefusedAsElsewhere() => Play(LinkTo(""), async page =>
    {
        const string ReadAll = """
            async (texts) => {
              const lane = new (await import("./lane.js")).Lane(), terms = { signal: new AbortController().signal };
              const read = (input) => lane.ask({ question: "reading", source: { input } }, terms);
              return Promise.all(texts.map((text) => read(text).then((reading) => reading.readAs, (fault) => fault.message)));
            }
            """;
        string[] texts =
        [
            .. Directory.GetFiles(Repository.TestFile("Samples"), "*", SearchOption.AllDirectories).Order().Select(File.ReadAllText),
            """{"nodes": [}""", "<graphml><graph></graphml>", new string('(', 5000) + "x" + new string(')', 5000),
        ];
        Assert.Equal(texts.Select(OutcomeOf), await page.EvaluateAsync<string[]>(ReadAll, texts));

        static string OutcomeOf(string text)
        {
            try
            {
                return Input.Parse(text).ReadAs;
            }
            catch (Exception error) when (error is InputException or LimitExceededException)
            {
                return error.Message;
            }
        }
    });

    private static string LinkTo(string input) => $"#input={Uri.EscapeDataString(input)}";

    /// <summary>An element, once it no longer belongs to an earlier input.</summary>
    private static ILocator Fresh(IPage page, string selector) => page.Locator($"{selector}:not([inert] *, [hidden] *)");

    private static Task ExpectCount(IPage page, string count) => Expect(Fresh(page, "#decompositions.exact")).ToHaveTextAsync(count);

    private static async Task StepThrough(IPage page, string[] lines, Func<int, string> describePlace)
    {
        foreach (var (at, line) in lines.Index())
        {
            if (at > 0)
            {
                await page.Keyboard.PressAsync("ArrowRight");
            }

            await Expect(Fresh(page, "#place")).ToContainTextAsync(describePlace(at + 1));
            await Expect(page.Locator("#notation")).ToHaveTextAsync(line);
        }
    }

    /// <summary>Also fails if the page asks for anything but its own files.</summary>
    private static async Task Play(string fragment, Func<IPage, Task> use, BrowserNewPageOptions options = null)
    {
        using var host = new StaticHost(Site);
        ConcurrentQueue<string> requests = [];
        options ??= new() { ReducedMotion = ReducedMotion.NoPreference, Permissions = ["clipboard-read", "clipboard-write"] };
        await InChromium(options, async page =>
        {
            page.Context.Request += (_, request) => requests.Enqueue(request.Url);
            await page.AddInitScriptAsync(HoldTimeLimits);
            await page.GotoAsync(host.Address + fragment);
            await use(page);
        });
        Assert.Contains(requests, url => url.EndsWith(".wasm"));
        Assert.All(requests, url => Assert.StartsWith(host.Address, url));
        Assert.Empty(host.Missing);
    }
}
