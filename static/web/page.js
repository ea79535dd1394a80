// What every page does.

import "./forms.js";
import "./navigation.js";
import "./outbox.js";
import "./requests.js";
import "./times.js";
import "./typing.js";
