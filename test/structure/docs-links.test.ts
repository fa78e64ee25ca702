// Every relative link in the README and the docs leads to a file, and to a heading in it if it names one.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

type Read = (path: string) => string | null;

const withoutBlocks = (markdown: string): string => markdown.replace(/^ *```[^]*?^ *```/gm, "");

/** As GitHub makes them. A repeated heading gets a number. */
function anchorsOf(markdown: string): string[] {
  const headings = [...withoutBlocks(markdown).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  const slugs = headings.map((heading) => heading.replace(/[^\p{L}\p{N}_ -]/gu, "").replaceAll(" ", "-"));
  return slugs.map((slug, position) => {
    const earlier = slugs.slice(0, position).filter((other) => other === slug).length;
    return earlier === 0 ? slug : `${slug}-${earlier}`;
  });
}

function relativeLinksOf(markdown: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const targets = [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)].map(([, target]) => target);
  return targets.filter((target) => !/^[a-z]+:/.test(target));
}

function brokenLinks(page: string, read: Read): string[] {
  return relativeLinksOf(read(page)!).flatMap((link) => {
    const [file, anchor] = link.split("#");
    const path = file === "" ? page : join(dirname(page), file);
    const text = read(path);
    if (text === null) return [`${page}: ${link}: there is no ${path}`];
    return anchor === undefined || anchorsOf(text).includes(anchor) ? [] : [`${page}: ${link}: no such heading`];
  });
}

function readFromDisk(path: string): string | null {
  if (!existsSync(path)) return null;
  return path.endsWith(".md") ? readFileSync(path, "utf8") : "";
}

test("every link in the README and the docs leads somewhere", () => {
  const docs = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];
  expect(pages.flatMap((page) => brokenLinks(page, readFromDisk))).toEqual([]);
});

test("the check finds a missing file or heading, and passes over code and other sites", () => {
  const files: Record<string, string> = {
    "README.md": "# The app's `auto`, in short\n## Limits\n## Limits\n```sh\n# A comment\n```",
    "docs/page.md": [
      "# Page",
      "[a](#page) [b](../README.md#the-apps-auto-in-short) [c](../README.md#limits-1) [d](https://example.com/#x)",
      "`[code](nowhere.md)` [e](gone.md) [`f`](#gone) [g](../README.md#a-comment)",
    ].join("\n"),
  };
  expect(brokenLinks("docs/page.md", (path) => files[path] ?? null)).toEqual([
    "docs/page.md: gone.md: there is no docs/gone.md",
    "docs/page.md: #gone: no such heading",
    "docs/page.md: ../README.md#a-comment: no such heading",
  ]);
});
