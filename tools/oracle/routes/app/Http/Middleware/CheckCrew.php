<?php

namespace App\Http\Middleware;

use Illuminate\Auth\Middleware\Authenticate;

class CheckCrew extends Authenticate {}
