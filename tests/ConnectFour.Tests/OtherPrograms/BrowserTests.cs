using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ConnectFour.Tests.OtherPrograms;

public class BrowserTests : BrowserSandbox
{
    private const string AwkwardGraph = """digraph{"</script><b>"[label=1] b[label=1] c[label=1] t[label=2] {"</script><b>" b c}->t}""";

    private static BrowserNewPageOptions WithMotion => new() { ReducedMotion = ReducedMotion.NoPreference };

    [Fact]
    public Task PageStepsThroughAGraphWithAnAwkwardName() => Explore(AwkwardGraph, new(), async page =>
    {
        await Expect(page.Locator("#count")).ToHaveTextAsync("Exactly 4 decompositions.");
        await Expect(page.Locator("#input")).ToContainTextAsync("</script><b>");
        await Expect(page.Locator("b")).ToHaveCountAsync(0);
        await Expect(page.Locator("#previous")).ToBeDisabledAsync();
        await page.ClickAsync("#next");
        await page.Keyboard.PressAsync("ArrowRight");
        await page.Keyboard.PressAsync("ArrowLeft");
        await Expect(page.Locator("#place")).ToHaveTextAsync("Decomposition 2 of 4. This page holds all 4.");
        await Expect(page.Locator("#notation")).ToHaveTextAsync("{\"</script><b>\",c,t} ⊕ {b,t}");

        await page.ClickAsync("summary");
        await page.ClickAsync("[data-export=tikz]");
        Assert.Contains("\\begin{tikzpicture}", await page.InputValueAsync("#source"));
        await page.ClickAsync("[data-export=m2]");
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#download"));
        Assert.Contains("{(1, {\"</script><b>\", \"c\", \"t\"}), (1, {\"b\", \"t\"})}", File.ReadAllText(await download.PathAsync()));

        await page.ClickAsync("#samples");
        await Expect(page.Locator("#place")).ToContainTextAsync("Sample 1 of 24");
    });

    [Fact]
    public Task SlicesDropAndNodesLinkToPlateaus() => Explore("(x,y,z)^5", WithMotion, async page =>
    {
        await Expect(page.Locator("#place")).ToContainTextAsync("holds the first 24 of 1024");
        const string Replay = "() => { document.getElementById('replay').click(); return document.getAnimations().length; }";
        Assert.True(await page.EvaluateAsync<int>(Replay) >= 5);
        await page.HoverAsync("#graph text[data-node='0']");
        await Expect(page.Locator("#node")).ToHaveTextAsync("height 5, plateau from (0,0)");
        await Expect(page.Locator("#input path.lit")).ToHaveCountAsync(3);
    });

    [Fact]
    public Task PageSuitsADarkPhoneAndAnUnknownCount() => Explore(
        "(a,b,c,d)^10",
        new() { ViewportSize = new() { Width = 360, Height = 700 }, ColorScheme = ColorScheme.Dark, ReducedMotion = ReducedMotion.Reduce },
        async page =>
        {
            await Expect(page.Locator("#count")).ToContainTextAsync("out of reach");
            await Expect(page.Locator("#place")).ToContainTextAsync("the first 2 of an unknown total");
            await Expect(page.Locator("#samples")).ToBeDisabledAsync();
            await Expect(page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(21, 23, 27)");
            Assert.Equal(0, await page.EvaluateAsync<int>("document.getAnimations().length"));
            Assert.Equal(360, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        },
        "--decompositions", "2", "--memory", "40M");

    private Task Explore(string input, BrowserNewPageOptions options, Func<IPage, Task> use, params string[] more)
    {
        options.Offline = true;
        return InChromium(options, async page =>
        {
            C4(["draw", input, "-o", "page.html", .. more]).Ok();
            await page.GotoAsync(new Uri(At("page.html")).AbsoluteUri);
            await use(page);
        });
    }
}
