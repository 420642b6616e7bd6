<?php

namespace App\Http\Controllers;

class SignalController
{
    public function __invoke() {}
}
