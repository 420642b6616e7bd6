<?php

$router->get('/', fn () => 'north')->name('home');
$router->get('unnamed', fn () => 'north');
