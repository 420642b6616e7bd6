<?php

return ['default' => 'stderr'];
