using Microsoft.Playwright;

namespace ConnectFour.Tests.OtherPrograms;

public abstract class BrowserSandbox : Sandbox
{
    /// <summary>Only catches a hang. Playwright's own limits are short enough for a busy machine to pass them.</summary>
    private const float HangMilliseconds = 180_000;

    /// <summary>Gives a test a blank page, and fails it if anything on that page throws or logs an error.</summary>
    protected static async Task InChromium(BrowserNewPageOptions options, Func<IPage, Task> use)
    {
        string chromium = Need("chromium");
        Assertions.SetDefaultExpectTimeout(HangMilliseconds);
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = chromium, Args = ["--disable-gpu", "--disable-quic"] });
        var page = await browser.NewPageAsync(options);
        page.SetDefaultTimeout(HangMilliseconds);
        List<string> complaints = [];
        page.PageError += (_, error) => complaints.Add(error);
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        await use(page);
        Assert.Empty(complaints);
    }
}
