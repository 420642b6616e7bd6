<?php

namespace App\Http\Middleware;

class CheckTide {}
