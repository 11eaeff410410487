/** What libraries load by name. This is not API: it may change in any release. */
@NullMarked
package org.pdae.launcher.internal;

import org.jspecify.annotations.NullMarked;
