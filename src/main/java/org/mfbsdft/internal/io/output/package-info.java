/** Files that appear whole or not at all, and the JSON, CSV and plain text in them. */
package org.mfbsdft.internal.io.output;
