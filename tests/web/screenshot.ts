/** Takes the README's picture of the page. The argument is the file to write. */
import { DESKTOP, openBrowser, Tab } from "./browser";

const browser = await openBrowser("chrome");
const tab = await Tab.open(browser.defaultBrowserContext(), DESKTOP);
await tab.visit();
await tab.type("example six", "exists Six $drops", "reduce exists Six $drops", "goto gadget 2", "step");
await tab.still();
await tab.page.screenshot({ path: process.argv[2] as `${string}.png` });
await browser.close();
