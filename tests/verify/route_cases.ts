/** Routes, and the name of the one that each request goes to. A live test holds this table against Laravel. */

export const ROUTES = String.raw`
Route::fallback(fn () => 1)->name('fallback');
Route::get('/', fn () => 1)->name('root');
Route::domain('{fleet}.harbour.test')->get('boats', fn () => 1)->name('fleet');
Route::get('boats', fn () => 1)->name('boats');
Route::get('boats/{id}', fn () => 1)->whereNumber('id')->name('number');
Route::get('boats/{uuid}', fn () => 1)->whereUuid('uuid')->name('uuid');
Route::get('boats/{rig}', fn () => 1)->whereIn('rig', ['sloop', 'ketch'])->name('rig');
Route::get('boats/{slug}', fn () => 1)->name('slug');
Route::get('boats/late', fn () => 1)->name('late');
Route::put('boats/{id}', fn () => 1)->name('put');
Route::get('tides/{year?}/{month?}', fn () => 1)->where(['year' => '^\d{4}$'])->name('tides');
Route::get('charts/{name}.{format?}', fn () => 1)->name('chart');
Route::get('legs/{from}-{to}', fn () => 1)->name('leg');
Route::get('logs/{day?}/raw', fn () => 1)->name('log');
Route::get('files/{path}', fn () => 1)->where('path', '(?!secret).*')->name('file');
Route::get('crew/{name}', fn () => 1)->where('name', '[\w-]+')->name('crew');
Route::get('kåi (1)', fn () => 1)->name('quay');
Route::whereAlpha('dock')->group(function () {
    Route::get('docks/{dock}', fn () => 1)->name('dock');
    Route::get('slips/{dock}', fn () => 1)->whereNumber('dock')->name('slip');
});
Route::group(['where' => ['buoy' => 'b\d']], fn () => Route::get('buoys/{buoy}', fn () => 1)->name('buoy'));
Route::get('before/{tug}', fn () => 1)->name('before');
Route::pattern('tug', '[0-9]+');
Route::get('after/{tug}', fn () => 1)->name('after');
Route::resource('tugs', 'TugController')->only('show');
Route::resource('sails', 'SailController')->only('show')->whereAlpha('sail');
Route::match(['get', 'post'], 'twice', fn () => 1)->name('first');
Route::post('twice', fn () => 1)->name('second');
Route::get('safe', ['https', 'as' => 'safe', 'uses' => fn () => 1]);
`;

export const REQUESTS: readonly (readonly [request: string, route: string | null])[] = [
  ["GET http://localhost", "root"],
  ["GET http://localhost/?page=2#top", "root"],
  ["GET http://north.harbour.test:8000/boats", "fleet"],
  ["GET http://NORTH.Harbour.test/boats", "fleet"],
  ["GET http://a.b.harbour.test/boats", "boats"],
  ["HEAD http://localhost/boats/", "boats"],
  ["GET /boats/12", "number"],
  ["GET /boats/%31", "number"],
  ["GET /boats/01972b5c-0000-7000-8000-000000000001", "uuid"],
  ["GET /boats/ketch", "rig"],
  ["GET /boats/ketchup", "slug"],
  ["GET /boats/late", "slug"],
  ["GET /boats/100%", "slug"],
  ["GET /boats/a%2Fb", "fallback"],
  ["GET /Boats/1", "fallback"],
  ["PUT /boats/1", "put"],
  ["POST /boats/1?_method=put", "put"],
  ["GET /boats/1?_method=put", "number"],
  ["DELETE /boats/1", null],
  ["GET /tides", "tides"],
  ["GET /tides/2025", "tides"],
  ["GET /tides/2025/6//", "tides"],
  ["GET /tides/25", "fallback"],
  ["GET /charts/bay", "chart"],
  ["GET /charts/bay.pdf", "chart"],
  ["GET /charts/bay.", "fallback"],
  ["GET /legs/a-b-c", "leg"],
  ["GET /legs/a", "fallback"],
  ["GET /logs/1/raw", "log"],
  ["GET /logs/raw", "fallback"],
  ["GET /files/a/b.txt", "file"],
  ["GET /files/secret/b.txt", "fallback"],
  ["GET /crew/%C3%85se-1", "crew"],
  ["GET /crew/a.b", "fallback"],
  ["GET /k%C3%A5i%20(1)", "quay"],
  ["GET /docks/east", "dock"],
  ["GET /docks/1", "fallback"],
  ["GET /slips/1", "slip"],
  ["GET /buoys/b1", "buoy"],
  ["GET /buoys/c1", "fallback"],
  ["GET /before/x", "before"],
  ["GET /after/x", "fallback"],
  ["GET /tugs/1", "tugs.show"],
  ["GET /tugs/x", "fallback"],
  ["GET /sails/jib", "sails.show"],
  ["GET /sails/1", "fallback"],
  ["GET /twice", "first"],
  ["POST /twice", "second"],
  ["GET https://localhost/safe", "safe"],
  ["GET http://localhost/safe", "fallback"],
];
