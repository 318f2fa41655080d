package org.undula.styles;

import java.util.stream.Collectors;

/** A raster's style as SLD 1.0, for GeoServer. */
public final class Sld {
  private static final String HEAD =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld">
        <NamedLayer>
          <Name>%s</Name>
          <UserStyle>
            <Title>%s (%s)</Title>
            <FeatureTypeStyle>
              <Rule>
                <RasterSymbolizer>
                  <ColorMap>
      """;
  private static final String TAIL =
      """
                  </ColorMap>
                </RasterSymbolizer>
              </Rule>
            </FeatureTypeStyle>
          </UserStyle>
        </NamedLayer>
      </StyledLayerDescriptor>
      """;

  private Sld() {}

  public static String write(String layer, RasterStyle style) {
    return style.stops().stream()
        .map(
            stop ->
                Markup.fill(
                    "              <ColorMapEntry color=\"%s\" quantity=\"%s\" label=\"%s\"/>\n",
                    stop.colour(), stop.value(), stop.label()))
        .collect(
            Collectors.joining("", Markup.fill(HEAD, layer, style.title(), style.unit()), TAIL));
  }
}
