<?xml version="1.0" encoding="UTF-8"?>
<!-- ResidualAnomalies, Covariance and Collocation in one request, on the survey "gravity". -->
<wps:Execute service="WPS" version="1.0.0" xmlns:wps="http://www.opengis.net/wps/1.0.0"
    xmlns:ows="http://www.opengis.net/ows/1.1" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:gml="http://www.opengis.net/gml" xmlns:wfs="http://www.opengis.net/wfs"
    xmlns:wcs="http://www.opengis.net/wcs/2.0">
  <ows:Identifier>geoid:Collocation</ows:Identifier>
  <wps:DataInputs>
    <wps:Input>
      <ows:Identifier>gravity</ows:Identifier>
      <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>geoid:ResidualAnomalies</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>gravityName</ows:Identifier>
                <wps:Data><wps:LiteralData>gravity</wps:LiteralData></wps:Data>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:ResponseDocument>
                <wps:Output><ows:Identifier>points</ows:Identifier></wps:Output>
              </wps:ResponseDocument>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>covariance</ows:Identifier>
      <wps:Reference mimeType="text/plain" xlink:href="http://geoserver/wps" method="POST">
        <wps:Body>
          <wps:Execute service="WPS" version="1.0.0">
            <ows:Identifier>geoid:Covariance</ows:Identifier>
            <wps:DataInputs>
              <wps:Input>
                <ows:Identifier>gravity</ows:Identifier>
                <wps:Reference mimeType="text/xml" xlink:href="http://geoserver/wps" method="POST">
                  <wps:Body>
                    <wps:Execute service="WPS" version="1.0.0">
                      <ows:Identifier>geoid:ResidualAnomalies</ows:Identifier>
                      <wps:DataInputs>
                        <wps:Input>
                          <ows:Identifier>gravityName</ows:Identifier>
                          <wps:Data><wps:LiteralData>gravity</wps:LiteralData></wps:Data>
                        </wps:Input>
                      </wps:DataInputs>
                      <wps:ResponseForm>
                        <wps:ResponseDocument>
                          <wps:Output><ows:Identifier>points</ows:Identifier></wps:Output>
                        </wps:ResponseDocument>
                      </wps:ResponseForm>
                    </wps:Execute>
                  </wps:Body>
                </wps:Reference>
              </wps:Input>
            </wps:DataInputs>
            <wps:ResponseForm>
              <wps:ResponseDocument>
                <wps:Output><ows:Identifier>model</ows:Identifier></wps:Output>
              </wps:ResponseDocument>
            </wps:ResponseForm>
          </wps:Execute>
        </wps:Body>
      </wps:Reference>
    </wps:Input>
    <wps:Input>
      <ows:Identifier>resolution</ows:Identifier>
      <wps:Data><wps:LiteralData>0.1</wps:LiteralData></wps:Data>
    </wps:Input>
  </wps:DataInputs>
  <wps:ResponseForm>
    <wps:ResponseDocument>
      <wps:Output asReference="true" mimeType="image/tiff"><ows:Identifier>prediction</ows:Identifier></wps:Output>
      <wps:Output><ows:Identifier>report</ows:Identifier></wps:Output>
    </wps:ResponseDocument>
  </wps:ResponseForm>
</wps:Execute>
