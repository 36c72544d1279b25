/**
 * What earlier releases stored must open, and the names in their manuals must work. Their numbers
 * bind nothing: physical references guard those. The files are in src/test/resources/releases, each
 * release's with the script that made them. Never remake one with a later build.
 */
package org.mfbsdft.releases;
