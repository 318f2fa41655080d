package org.undula.styles;

import java.util.List;
import java.util.stream.Collectors;

/** A raster's style as QML, which QGIS loads from beside the raster. */
public final class Qml {
  private static final String HEAD =
      """
      <qgis version="3.22" styleCategories="Symbology">
        <pipe>
          <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1"
              classificationMin="%1$s" classificationMax="%2$s">
            <rastershader>
              <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0"
                  minimumValue="%1$s" maximumValue="%2$s">
      """;
  private static final String TAIL =
      """
                <rampLegendSettings useContinuousLegend="0" suffix=" %s" direction="0" orientation="2"/>
              </colorrampshader>
            </rastershader>
          </rasterrenderer>
        </pipe>
      </qgis>
      """;

  private Qml() {}

  public static String write(RasterStyle style) {
    List<RasterStyle.Stop> stops = style.stops();
    return stops.stream()
        .map(
            stop ->
                Markup.fill(
                    "          <item color=\"%s\" alpha=\"255\" value=\"%s\" label=\"%s\"/>\n",
                    stop.colour(), stop.value(), stop.label()))
        .collect(
            Collectors.joining(
                "",
                Markup.fill(HEAD, stops.get(0).value(), stops.get(stops.size() - 1).value()),
                Markup.fill(TAIL, style.unit())));
  }
}
