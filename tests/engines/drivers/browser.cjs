// Opens a page, and prints what the page prints up to the line DONE. A page may call `screenshot(name)`.

const [playwright, executablePath, url] = process.argv.slice(2);

const FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--enable-unsafe-swiftshader",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

async function main() {
  const browser = await require(playwright).chromium.launch({ executablePath, args: FLAGS });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.exposeFunction("screenshot", async (name) => {
      await page.screenshot({ path: `shot-${name}.png`, timeout: 200_000 });
    });
    await new Promise((resolve, reject) => {
      page.on("console", (message) => {
        if (message.text() === "DONE") resolve();
        else if (message.type() === "log") console.log(message.text());
      });
      page.on("pageerror", reject);
      setTimeout(reject, 500_000, new Error("the page never printed DONE")).unref();
      page.goto(url, { waitUntil: "commit" }).catch(reject);
    });
  } finally {
    await browser.close();
  }
}

main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});
