<?xml version="1.0" encoding="UTF-8"?>
<!-- A quasigeoid from the layers "gravity" and "dem", as a background job. -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:gml="http://www.opengis.net/gml" xmlns:wfs="http://www.opengis.net/wfs"
    xmlns:wcs="http://www.opengis.net/wcs/2.0">
  <ows:Identifier>geoid:RegionalGeoid</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>area</ows:Identifier>
      <wps:Data>
        <wps:ComplexData mimeType="text/xml; subtype=gml/3.1.1">
          <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:exterior>
              <gml:LinearRing>
                <gml:posList>48.4 23.4 48.4 24.6 49.1 24.6 49.1 23.4 48.4 23.4</gml:posList>
              </gml:LinearRing>
            </gml:exterior>
          </gml:Polygon>
        </wps:ComplexData>
      </wps:Data>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>gravity</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wfs" method="POST">
        <wps:Body>
          <wfs:GetFeature service="WFS" version="1.0.0" outputFormat="GML2">
            <wfs:Query typeName="sample:gravity"/>
          </wfs:GetFeature>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>dem</ows:Identifier>
      <wps:Reference mimeType="image/tiff" xlink:href="http://geoserver/wcs" method="POST">
        <wps:Body>
          <wcs:GetCoverage service="WCS" version="2.0.1">
            <wcs:CoverageId>sample__dem</wcs:CoverageId>
            <wcs:format>image/tiff</wcs:format>
          </wcs:GetCoverage>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>resolution</ows:Identifier>
      <wps:Data><wps:LiteralData>2'</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument storeExecuteResponse="true" status="true">
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>geoid</ows:Identifier></wps:Output>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>error</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
