<?php

namespace App\Http\Controllers;

class BerthController {}
