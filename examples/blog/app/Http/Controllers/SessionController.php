<?php

namespace App\Http\Controllers;

use Illuminate\Http\RedirectResponse;
use Illuminate\Http\Request;
use Illuminate\Support\Facades\Auth;

class SessionController
{
    public function store(Request $request): RedirectResponse
    {
        if (! Auth::attempt($request->validate(['email' => 'required|email', 'password' => 'required|string']))) {
            return back()->withErrors(['email' => 'The email or password is wrong.']);
        }

        $request->session()->regenerate();

        return to_route('dashboard');
    }

    public function destroy(Request $request): RedirectResponse
    {
        Auth::logout();
        $request->session()->invalidate();

        return to_route('home');
    }
}
