import assert from "node:assert/strict";
import { provider, read, routesOf } from "./support.ts";

const raw = String.raw;
const FILES = Object.fromEntries(
  ["b.php", "a.php", "sub/c.php", "notes.txt", ".hidden.php"].map((name) => [`routes/parts/${name}`, "return 1;"]),
);
const FINDER = raw`Symfony\Component\Finder\Finder::create()`;
const TREE = "new RecursiveDirectoryIterator($d, FilesystemIterator::SKIP_DOTS)";

/** Code that hands names to `$see`, and the names. */
const LISTINGS = {
  "scandir()": ["array_map($see, scandir($d));", ". .. a.php b.php notes.txt sub"],
  "scandir() backwards": ["array_map($see, scandir($d, SCANDIR_SORT_DESCENDING));", "sub notes.txt b.php a.php .. ."],
  "readdir()": [
    '$h = opendir($d); while (($f = readdir($h)) !== false) if (is_file("$d/$f")) $see($f); closedir($h);',
    "a.php b.php notes.txt",
  ],
  "dir()": ['$h = dir("$d/sub"); while ($f = $h->read()) $see($f);', ". .. c.php"],
  DirectoryIterator: [
    'foreach (new DirectoryIterator($d) as $f) if (!$f->isDot() && $f->isDir()) $see("$f");',
    "sub",
  ],
  FilesystemIterator: [
    "foreach (new FilesystemIterator($d) as $f) $see($f->getBasename('.php'));",
    "a b notes.txt sub",
  ],
  GlobIterator: ['foreach (new GlobIterator("$d/*.php") as $f) $see($f->getFilename());', "a.php b.php"],
  "a recursive iterator, stepped by hand": [
    `for ($it = new RecursiveIteratorIterator(${TREE}); $it->valid(); $it->next()) $see($it->getSubPathname());`,
    "a.php b.php notes.txt sub/c.php",
  ],
  "a recursive iterator with its folders": [
    `foreach (new RecursiveIteratorIterator(${TREE}, RecursiveIteratorIterator::CHILD_FIRST) as $path => $f)
      $see(basename($path));`,
    "a.php b.php notes.txt c.php sub",
  ],
  RegexIterator: [
    raw`foreach (new RegexIterator(new RecursiveIteratorIterator(${TREE}), '/(\w+)\.php$/', RegexIterator::GET_MATCH) as $m)
      $see($m[1]);`,
    "a b c",
  ],
  CallbackFilterIterator: [
    "foreach (new CallbackFilterIterator(new FilesystemIterator($d), fn ($f) => $f->getExtension() == 'txt') as $f) $see($f->getFilename());",
    "notes.txt",
  ],
  "Finder by name": [
    `foreach (${FINDER}->in($d)->files()->name('*.php')->notName('/^b/') as $f) $see($f->getRelativePathname());`,
    "a.php sub/c.php",
  ],
  "Finder by depth": [
    `foreach (${FINDER}->depth('< 1')->in([$d]) as $f) $see($f->getFilename());`,
    "a.php b.php notes.txt sub",
  ],
  "Finder with a glob": [`foreach (${FINDER}->in("$d/*") as $f) $see($f->getFilenameWithoutExtension());`, "c"],
  "Finder less a folder": [
    `foreach (${FINDER}->in($d)->exclude('sub')->notPath('notes') as $f) $see($f->getFilename());`,
    "a.php b.php",
  ],
  "File::name()": [
    "foreach (File::files($d) as $f) $see(File::name($f).'-'.File::extension($f));",
    "a-php b-php notes-txt",
  ],
};

for (const [what, [code, names]] of Object.entries(LISTINGS)) {
  Deno.test(`route files can list a folder with ${what}`, () => {
    const web = `$d = __DIR__.'/parts'; $see = fn ($name) => Route::get("x/$name/x", fn () => 1); ${code}`;
    assert.equal(routesOf(web, FILES).map(({ uri }) => uri.slice(2, -2)).join(" "), names);
  });
}

Deno.test("a listing that the source does not tell gives a warning, and no guess", () => {
  for (const listing of ["scandir(storage_path())", "scandir('/etc')", `${FINDER}->in(__DIR__)->contains('x')`]) {
    const { routes, diagnostics } = read(`foreach (${listing} as $f) require $f;`, { "storage/a.php": "return 1;" });
    assert.deepEqual([routes, diagnostics.map(({ id }) => id)], [[], ["unknown-route"]], listing);
  }
});

Deno.test("a provider finds its folder by reflection", () => {
  const routes = routesOf("", {
    ...provider(raw`function boot() { require dirname((new \ReflectionObject($this))->getFileName()).'/web.php'; }`),
    "app/Providers/web.php": "Route::get('near', fn () => 1);",
  });
  assert.deepEqual(routes.map(({ uri }) => uri), ["near"]);
});
