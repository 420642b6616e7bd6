<?php

return ['prefix' => 'session'];
